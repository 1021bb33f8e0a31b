"""The stages of the datapath, under the names that the golden model gives them."""
