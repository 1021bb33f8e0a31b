// A Verilated BoardDesign, with a UART between its pins and a pseudo-terminal.
// Standard input is that terminal, for both directions. The argument is the cycles in a bit.
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <cstdint>
#include <cstdlib>
#include <deque>
#include <vector>

#include "Vtop.h"
#include "verilated.h"

const int TERMINAL = 0, BITS_IN_BYTE = 10, RESET_CYCLES = 8;
// The terminal is served once in this many cycles, and the clock stops after a few quiet rounds.
const int ROUND_CYCLES = 512, QUIET_ROUNDS = 4;

static Vtop *board;
static int divisor;

static void tick() {
    board->clk = 0;
    board->eval();
    board->clk = 1;
    board->eval();
}

struct Sender {
    std::deque<uint8_t> bytes;
    int cycle = 0;

    bool level() {
        if (bytes.empty()) return 1;
        const bool bit = (0x200 | bytes.front() << 1) >> cycle / divisor & 1;
        if (++cycle == BITS_IN_BYTE * divisor) cycle = 0, bytes.pop_front();
        return bit;
    }
};

struct Receiver {
    std::vector<uint8_t> bytes;
    int cycle = 0, bits = 0;

    void sample(bool level) {
        if (cycle == 0 && level) return;
        if (cycle % divisor == divisor / 2) bits |= level << cycle / divisor;
        if (++cycle < BITS_IN_BYTE * divisor) return;
        // A byte without its stop bit is lost, as it might be on a real port.
        if (bits >> (BITS_IN_BYTE - 1)) bytes.push_back(bits >> 1);
        cycle = bits = 0;
    }
};

int main(int, char **argv) {
    divisor = atoi(argv[1]);
    // Memories start as noise, so that nothing can come to rely on their being zero.
    Verilated::randSeed(1);
    Verilated::randReset(2);
    board = new Vtop;
    board->rx = board->reset = 1;
    for (int cycle = 0; cycle < RESET_CYCLES; cycle++) tick();
    board->reset = 0;

    fcntl(TERMINAL, F_SETFL, O_NONBLOCK);
    Sender sender;
    Receiver receiver;
    for (int quiet_rounds = 0;; quiet_rounds++) {
        pollfd terminal = {TERMINAL, POLLIN, 0};
        if (sender.bytes.empty() && poll(&terminal, 1, quiet_rounds < QUIET_ROUNDS ? 0 : -1) > 0) {
            uint8_t bytes[4096];
            const ssize_t count = read(TERMINAL, bytes, sizeof bytes);
            if (count > 0) sender.bytes.assign(bytes, bytes + count);
            else if (count == 0 || errno != EAGAIN) return 0;
        }
        for (int cycle = 0; cycle < ROUND_CYCLES; cycle++) {
            board->rx = sender.level();
            tick();
            receiver.sample(board->tx);
            if (board->busy || !board->rx || !board->tx) quiet_rounds = 0;
        }
        // A UART does not wait: what no host has room for is lost.
        const auto &heard = receiver.bytes;
        if (!heard.empty() && write(TERMINAL, heard.data(), heard.size()) < 0 && errno != EAGAIN)
            return 0;
        receiver.bytes.clear();
    }
}
