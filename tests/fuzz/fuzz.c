/* SPDX-License-Identifier: GPL-3.0-or-later */

/* A libFuzzer target. PS_EXERCISE names the function of ps-exercise.h to run. */

#include <stdint.h>

#include "ps-exercise.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
  g_autoptr(GBytes) input = g_bytes_new_static(data, size);

  g_log_set_always_fatal(G_LOG_LEVEL_WARNING | G_LOG_LEVEL_CRITICAL);
  PS_EXERCISE(input);
  return 0;
}
