/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/wiring/ps-sequence.h"
#include "ps-test.h"

static void test_waits(void)
{
  const PsPanel *dsi = ps_test_panel("FICT-DSI");

  g_assert_cmpfloat(ps_sequence_get_wait_ms(dsi, "supply.on", "video.on", 60).min, ==,
                    1 + 1 + 10 + 120);
  g_assert_cmpfloat_with_epsilon(ps_sequence_get_wait_ms(dsi, "video.on", "backlight.on", 60).min,
                                 100, 1e-9);
  g_assert_false(ps_range_is_set(
      ps_sequence_get_wait_ms(ps_test_panel("EW01"), "video.on", "backlight.on", 60)));
}

int main(int argc, char **argv)
{
  g_test_init(&argc, &argv, NULL);
  g_test_add_func("/sequence", test_waits);
  return g_test_run();
}
