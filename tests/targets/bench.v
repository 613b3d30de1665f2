// SPDX-License-Identifier: GPL-3.0-or-later

// Runs the generator `DUT for `CLOCKS clocks, and prints each change of its outputs: the clock's
// number, the three signals, and x and y as they are now and as they were a clock before.
module bench;
    reg clk = 0;
    reg rst = 1;
    wire hsync, vsync, de;
    reg [2:0] last = 3'bxxx;
    integer last_x = 0;
    integer last_y = 0;
    integer i;

    `DUT #(.PIXELS_PER_CLOCK(`PIXELS)) dut (.clk(clk), .rst(rst), .hsync(hsync), .vsync(vsync), .de(de));

    initial begin
        for (i = 0; i < `CLOCKS; i = i + 1) begin
            #1 clk = 1;
            #1 clk = 0;
            rst = 0;
            if ({hsync, vsync, de} !== last)
                $display("%0d %b %b %b %0d %0d %0d %0d", i, hsync, vsync, de, dut.x, dut.y, last_x, last_y);
            last = {hsync, vsync, de};
            last_x = dut.x;
            last_y = dut.y;
        end
        $finish;
    end
endmodule
