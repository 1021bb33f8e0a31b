// A UART between a design's pins and the pseudo-terminal that is standard input.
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

// The terminal is served once in a round.
const int RESET_CYCLES = 8, ROUND_CYCLES = 512;

class Terminal {
    static const int FILE_NUMBER = 0, BITS_IN_BYTE = 10;
    const int divisor;
    std::deque<uint8_t> unsent;
    std::vector<uint8_t> heard;
    int sending_cycle = 0, hearing_cycle = 0, bits = 0;

public:
    explicit Terminal(int divisor) : divisor(divisor) { fcntl(FILE_NUMBER, F_SETFL, O_NONBLOCK); }

    // The level of the design's rx in the next cycle.
    bool send() {
        if (unsent.empty()) return 1;
        const bool bit = (0x200 | unsent.front() << 1) >> sending_cycle / divisor & 1;
        if (++sending_cycle == BITS_IN_BYTE * divisor) sending_cycle = 0, unsent.pop_front();
        return bit;
    }

    void hear(bool level) {
        if (hearing_cycle == 0 && level) return;
        if (hearing_cycle % divisor == divisor / 2) bits |= level << hearing_cycle / divisor;
        if (++hearing_cycle < BITS_IN_BYTE * divisor) return;
        // A byte without its stop bit is lost, as it might be on a real port.
        if (bits >> (BITS_IN_BYTE - 1)) heard.push_back(bits >> 1);
        hearing_cycle = bits = 0;
    }

    // Exchanges bytes with the host, and returns whether the terminal is still there.
    bool serve(bool waits) {
        // A UART does not wait: what no host has room for is lost.
        if (!heard.empty() && write(FILE_NUMBER, heard.data(), heard.size()) < 0 && errno != EAGAIN)
            return false;
        heard.clear();
        pollfd terminal = {FILE_NUMBER, POLLIN, 0};
        if (!unsent.empty() || poll(&terminal, 1, waits ? -1 : 0) <= 0) return true;
        uint8_t bytes[4096];
        const ssize_t count = read(FILE_NUMBER, bytes, sizeof bytes);
        if (count > 0) unsent.assign(bytes, bytes + count);
        return count > 0 || (count < 0 && errno == EAGAIN);
    }
};

// Memories start as noise, so that nothing can come to rely on their being zero.
static Vtop *new_board() {
    Verilated::randSeed(1);
    Verilated::randReset(2);
    Vtop *board = new Vtop;
    board->rx = board->reset = 1;
    return board;
}
