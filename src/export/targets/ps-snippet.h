/* SPDX-License-Identifier: GPL-3.0-or-later */

#pragma once

#include "spec/ps-panel.h"

/* The registry, in the order of the menus: a target's constant, the name of its PsTarget (which
 * its own file defines) and its name on the command line. */
#define PS_TARGETS(TARGET)                                                                         \
  TARGET(MODELINE, modeline, "modeline")                                                           \
  TARGET(DTS, dts, "dts")                                                                          \
  TARGET(DRM, drm, "drm")                                                                          \
  TARGET(FBMODES, fbmodes, "fbmodes")                                                              \
  TARGET(EDP, edp, "edp")                                                                          \
  TARGET(ZEPHYR, zephyr, "zephyr")                                                                 \
  TARGET(ESP_IDF, esp_idf, "esp-idf")                                                              \
  TARGET(STM32, stm32, "stm32")                                                                    \
  TARGET(RPI, rpi, "rpi")                                                                          \
  TARGET(VERILOG, verilog, "verilog")

#define PS_TARGET_KIND(id, name, key) PS_SNIPPET_##id,
typedef enum {
  PS_TARGETS(PS_TARGET_KIND) PS_N_SNIPPET_KINDS
} PsSnippetKind;
#undef PS_TARGET_KIND

/* The kinds' names on the command line, in their order and ending in NULL. */
extern const char *const ps_snippet_keys[];

/* For a menu, translated. */
const char *ps_snippet_get_label(PsSnippetKind kind);

/* Whether the target drives a panel with this interface without a bridge. All suit a panel that
 * states none. One that does not suit is still written, with a remark, unless it refuses. */
gboolean ps_snippet_suits(PsSnippetKind kind, const PsPanel *panel);

/* Source text for bring-up: in English, alike in every locale, and with no text of the spec in it
 * but letters, digits, dashes and the like. What the spec does not state is left out or marked, and
 * so is what is not from the datasheet. NULL where ps_snippet_explain_refusal() gives a reason. */
char *ps_snippet_new(PsSnippetKind kind, const PsPanel *panel, const PsMode *mode);

/* Why this mode gets no snippet of any kind, as a translated sentence; else NULL. */
const char *ps_snippet_get_refusal(const PsPanel *panel, const PsMode *mode);

/* The same, or else why it gets none of this kind. */
const char *ps_snippet_explain_refusal(PsSnippetKind kind, const PsPanel *panel,
                                       const PsMode *mode);

/* A file name for it. */
char *ps_snippet_dup_file_name(PsSnippetKind kind, const PsPanel *panel);

/* What Linux usually calls the first connector of the panel's kind. */
const char *ps_snippet_get_connector(const PsPanel *panel);
