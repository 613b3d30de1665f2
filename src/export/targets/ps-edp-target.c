/* SPDX-License-Identifier: GPL-3.0-or-later */

/* An entry for Linux's panel-edp.c, which finds a panel's delays by the identity in its EDID. */

#include <glib/gi18n.h>

#include "export/targets/ps-linux.h"

/* An entry replaces the driver's fallback, so one with no delay would be worse than none. */
#define FALLBACK_ENABLE_MS 200
#define FALLBACK_UNPREPARE_MS 2000
#define USUAL_HPD_MS 200

static void write_needed_delay(PsSnippet *snippet, const char *name, const char *meaning,
                               const PsDelay *delay, int fallback_ms, const char *origin)
{
  if (ps_is_set(delay->ms)) {
    ps_linux_write_delay(snippet, "\t", name, meaning, delay);
  } else {
    COMMENT("\t", "%s", meaning);
    OUT("\t.%s = %d, /* not stated: %s */\n", name, fallback_ms, origin);
  }
}

static void write_delays(PsSnippet *snippet, const PsDelays *delays)
{
  static const char fallback[] = "as for an unknown panel";

  OUT("static const struct panel_delay %s_delay = {\n", snippet->symbol);
  write_needed_delay(snippet, "hpd_absent", "regulator on until HPD is high: T3 max", &delays->hpd,
                     USUAL_HPD_MS, "as in most entries");
  write_needed_delay(snippet, "unprepare", "regulator off to on: T12 min", &delays->unprepare,
                     FALLBACK_UNPREPARE_MS, fallback);
  write_needed_delay(snippet, "enable", "end of link training to backlight on: T6, then T7 or T8",
                     &delays->link_to_light, FALLBACK_ENABLE_MS, fallback);
  if (ps_is_set(delays->hpd_to_light.ms))
    ps_linux_write_delay(snippet, "\t", "prepare_to_enable", "HPD high to backlight on",
                         &delays->hpd_to_light);
  if (ps_is_set(delays->power_to_light.ms))
    ps_linux_write_delay(snippet, "\t", "powered_on_to_enable", "regulator on to backlight on",
                         &delays->power_to_light);
  ps_linux_write_delay(snippet, "\t", "disable", "backlight off to video off: T9 min",
                       &delays->disable);
  OUT("};\n\n");
}

static gboolean is_maker_code(const char *text)
{
  return text != NULL && strlen(text) == 3 && strspn(text, G_CSET_A_2_Z G_CSET_a_2_z) == 3;
}

/* The driver compares it with the EDID's strings, so it stays as it is wherever that is safe. */
static char *dup_name(const PsPanel *panel, const PsEdid *factory)
{
  const char *name = factory != NULL ? ps_edid_get_model(factory) : NULL;

  if (name == NULL)
    name = ps_panel_get(panel, PS_FIELD_EDID_NAME)->text;
  return g_strcanon(g_str_to_ascii(name != NULL ? name : ps_panel_get_model(panel), "C"),
                    G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS " ._-", '-');
}

/* The panel reports its factory EDID's identity, whatever the spec asks of a generated one. */
static void write_entry(PsSnippet *snippet, gboolean with_mode)
{
  g_autoptr(PsEdid) factory = ps_panel_dup_factory_edid(snippet->panel, 0);
  const gboolean is_read = factory != NULL && is_maker_code(factory->maker);
  const char *maker =
      is_read ? factory->maker : ps_panel_get(snippet->panel, PS_FIELD_EDID_MAKER)->text;
  const double product =
      is_read ? factory->product : ps_panel_get_nominal(snippet->panel, PS_FIELD_EDID_PRODUCT);
  const gboolean is_known = is_maker_code(maker) && ps_is_set(product);
  g_autofree char *name = dup_name(snippet->panel, is_read ? factory : NULL);

  COMMENT("", "In edp_panels[], which is sorted by vendor, then by product:");
  if (!is_known)
    COMMENT(
        "",
        "The EDID's identity is not stated: read it from the panel, or from the driver's warning about an unknown panel.");
  OUT("%sEDP_PANEL_ENTRY%s(", is_known ? "" : "/* ", with_mode ? "2" : "");
  for (int i = 0; i < 3; i++)
    OUT("'%c', ", is_maker_code(maker) ? g_ascii_toupper(maker[i]) : '?');
  if (ps_is_set(product))
    OUT("0x%04x", (guint)product);
  else
    OUT("PRODUCT");
  OUT(", &%s_delay, \"%s\"", snippet->symbol, name);
  if (with_mode)
    OUT(", &%s_mode", snippet->symbol);
  OUT("),%s\n", is_known ? "" : " */");
}

static gboolean is_panels_own(const PsSnippet *snippet)
{
  PsMode own;

  if (ps_limits_get_default_mode(snippet->panel, &own) == PS_MODE_NONE)
    return FALSE;
  own = ps_target_absorb_borders(&own);
  return ps_mode_equal(&own, &snippet->mode);
}

static void write_edp(PsSnippet *snippet)
{
  const PsDelays delays = ps_linux_get_delays(snippet);

  snippet->omits_mode = is_panels_own(snippet);
  COMMENT(
      "",
      "%s, for panel-edp.c. The panel's node is an \"edp-panel\" on the host's aux-bus, and the mode %s.",
      snippet->slug, snippet->omits_mode ? "comes from its EDID" : "below overrides its EDID's");
  if (ps_panel_get_origin(snippet->panel) == PS_ORIGIN_DUMP)
    COMMENT("", "An EDID holds no delays: take them from the datasheet's power sequence.");
  if (snippet->interface != PS_INTERFACE_EDP)
    COMMENT("", "That this panel is an eDP panel is not stated.");
  if (!snippet->omits_mode) {
    ps_linux_write_mode(snippet);
    OUT("\n");
  }
  write_delays(snippet, &delays);
  write_entry(snippet, !snippet->omits_mode);
  ps_linux_write_sequence_notes(snippet, &delays, FALSE);
}

const PsTarget ps_edp_target = {
    .label = N_("Linux panel-edp"),
    .ending = "-edp.c",
    .interfaces = PS_FOR(EDP),
    .flags = PS_TARGET_EDP_ONLY,
    .write = write_edp,
};
