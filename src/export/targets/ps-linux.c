/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/targets/ps-linux.h"

#include "analysis/wiring/ps-lvds.h"
#include "analysis/wiring/ps-sequence.h"
#include "spec/ps-doubt.h"

#define AUTOSUSPEND_MS 1000

static const char *get_mapping_key(int mapping)
{
  return ps_fields[PS_FIELD_MAPPING].choices[mapping].key;
}

PsMapping ps_linux_get_mapping(const PsSnippet *snippet)
{
  static const PsFieldId ids[] = {PS_FIELD_MAPPING, PS_FIELD_MAPPING_LOW, PS_FIELD_MAPPING_HIGH};
  PsMapping mapping = PS_MAPPING_UNSET;

  if (snippet->interface != PS_INTERFACE_LVDS)
    return mapping;
  for (gsize i = 0; i < G_N_ELEMENTS(ids) && mapping == PS_MAPPING_UNSET; i++)
    mapping = ps_lvds_get_mapping(snippet->panel, ids[i]);
  if (mapping == PS_MAPPING_UNSET && ps_panel_get_count(snippet->panel, PS_FIELD_LANES) == 3)
    return PS_MAPPING_JEIDA_18;
  return mapping;
}

void ps_linux_write_mapping_notes(PsSnippet *snippet)
{
  const int mapping = (int)ps_linux_get_mapping(snippet);
  const int low = ps_target_get_choice(snippet, PS_FIELD_MAPPING_LOW);
  const int high = ps_target_get_choice(snippet, PS_FIELD_MAPPING_HIGH);
  const int other = mapping == low ? high : low;
  g_autofree char *pin =
      ps_target_dup_word(snippet, PS_FIELD_MAPPING_PIN, "that selects the mapping");

  if (mapping != PS_MAPPING_UNSET && (mapping == low || mapping == high)) {
    g_autoptr(GString) levels = g_string_new(mapping == low ? "low" : "high");

    if (other != PS_MAPPING_UNSET)
      g_string_append_printf(levels, "; %s, it is %s", mapping == low ? "high" : "low",
                             get_mapping_key(other));
    COMMENT("\t", "%s with the pin %s %s. Match the board.", get_mapping_key(mapping), pin,
            levels->str);
  } else if (ps_panel_get(snippet->panel, PS_FIELD_MAPPING_PIN)->text != NULL) {
    COMMENT("\t", "The mapping depends on the pin %s: match the board.", pin);
  }
  if (mapping == PS_MAPPING_VESA_30 || mapping == PS_MAPPING_JEIDA_30)
    COMMENT("\t", "Linux 6.12 has no mapping for five data pairs: this takes a later one.");
}

const char *ps_linux_mark_mapping(const PsSnippet *snippet)
{
  if (ps_target_get_choice(snippet, PS_FIELD_MAPPING) != PS_MAPPING_UNSET)
    return "";
  return ps_lvds_is_switched(snippet->panel) ? ps_target_mark(PS_FROM_CHOICE)
                                             : " /* the only one for three pairs */";
}

static void write_axis(PsSnippet *snippet, char letter, PsAxis axis, const PsAxisProvenance *from)
{
  OUT("\t.%cdisplay = %d,\n", letter, axis.active);
  OUT("\t.%csync_start = %d + %d,%s\n", letter, axis.active, axis.front,
      ps_target_mark(from->front));
  OUT("\t.%csync_end = %d + %d + %d,%s\n", letter, axis.active, axis.front, axis.sync,
      ps_target_mark(MAX(from->front, from->sync)));
  OUT("\t.%ctotal = %d + %d + %d + %d,%s\n", letter, axis.active, axis.front, axis.sync, axis.back,
      ps_target_mark(from->total));
}

void ps_linux_write_mode(PsSnippet *snippet)
{
  const PsMode *mode = &snippet->mode;

  OUT("static const struct drm_display_mode %s_mode = {\n\t.clock = %" G_GINT64_FORMAT ",%s\n",
      snippet->symbol, mode->clock_khz, ps_target_mark(snippet->from.clock));
  write_axis(snippet, 'h', mode->h, &snippet->from.h);
  write_axis(snippet, 'v', ps_target_get_frame(mode), &snippet->from.v);
  OUT("\t.flags = DRM_MODE_FLAG_%cHSYNC | DRM_MODE_FLAG_%cVSYNC%s,%s\n};\n",
      mode->h.positive ? 'P' : 'N', mode->v.positive ? 'P' : 'N',
      mode->interlaced ? " | DRM_MODE_FLAG_INTERLACE" : "",
      ps_target_mark(MAX(snippet->from.h.polarity, snippet->from.v.polarity)));
}

PsDelays ps_linux_get_delays(const PsSnippet *snippet)
{
  return ps_delays_get(snippet->panel, ps_mode_refresh_hz(&snippet->mode));
}

char *ps_linux_describe_delay(const char *meaning, const PsDelay *delay)
{
  GString *out = g_string_new(meaning);

  if (delay->is_rest)
    g_string_append(out, ", from the wait between supply and backlight");
  if (delay->ramp_ms > 0)
    g_string_append_printf(out, ", with %s ms for the ramp",
                           ps_number_ascii(delay->ramp_ms, 3, FALSE).text);
  if (delay->ramp_unknown)
    g_string_append(out, "; add the supply's ramp, which the spec does not limit");
  if (ps_is_set(delay->most_ms))
    g_string_append_printf(out, "; at most %s ms", ps_number_ascii(delay->most_ms, 3, FALSE).text);
  if (delay->ms > delay->most_ms)
    g_string_append(out,
                    " after the fastest ramp, so no one figure suits every board: measure yours");
  return g_string_free(out, FALSE);
}

void ps_linux_write_delay(PsSnippet *snippet, const char *indent, const char *name,
                          const char *meaning, const PsDelay *delay)
{
  g_autofree char *text = ps_linux_describe_delay(meaning, delay);

  if (ps_is_set(delay->ms)) {
    COMMENT(indent, "%s", text);
    OUT("%s.%s = %.0f,\n", indent, name, delay->ms);
  } else {
    COMMENT(indent, ".%s (%s): not stated", name, text);
  }
}

void ps_linux_write_sequence_notes(PsSnippet *snippet, const PsDelays *delays,
                                   gboolean autosuspends)
{
  g_autofree char *others = ps_delays_dup_other_signals(snippet->panel);
  g_autofree char *unplaced = ps_sequence_dup_unplaced(snippet->panel);
  g_auto(PsDoubts) doubts = {0};

  ps_doubts_add_list(&doubts, snippet->panel, PS_LIST_SEQUENCE);
  if (delays->conflict)
    COMMENT(
        "",
        "The spec's intervals contradict each other, so no delay is taken from them. Review the spec.");
  else if (doubts.names != NULL)
    COMMENT("", "The power sequence is in doubt: confirm it against the datasheet.");
  if (unplaced != NULL)
    COMMENT("", "The spec has times whose events are not known, which the delays leave out.");
  if (others != NULL)
    COMMENT(
        "",
        "The driver switches one supply. The board must see to the rest of the power sequence: %s.",
        others);
  if (autosuspends && delays->supply_off_most_ms < AUTOSUSPEND_MS)
    COMMENT(
        "",
        "The supply should go off within %s ms of the video, but the driver's autosuspend keeps it on for %d ms.",
        ps_number_ascii(delays->supply_off_most_ms, 3, FALSE).text, AUTOSUSPEND_MS);
}
