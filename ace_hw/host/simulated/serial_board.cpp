// A Verilated BoardDesign. It follows terminal.h, and its argument is the cycles in a bit.

// The clock stops after this many quiet rounds.
const int QUIET_ROUNDS = 4;

static void tick(Vtop *board) {
    board->clk = 0;
    board->eval();
    board->clk = 1;
    board->eval();
}

int main(int, char **argv) {
    Terminal terminal(atoi(argv[1]));
    Vtop *board = new_board();
    for (int cycle = 0; cycle < RESET_CYCLES; cycle++) tick(board);
    board->reset = 0;

    for (int quiet_rounds = 0; terminal.serve(quiet_rounds >= QUIET_ROUNDS); quiet_rounds++) {
        for (int cycle = 0; cycle < ROUND_CYCLES; cycle++) {
            board->rx = terminal.send();
            tick(board);
            terminal.hear(board->tx);
            if (board->busy || !board->rx || !board->tx) quiet_rounds = 0;
        }
    }
}
