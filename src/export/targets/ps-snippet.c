/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/targets/ps-snippet.h"

#include <glib/gi18n.h>

#include "base/ps-text.h"
#include "export/targets/ps-target.h"
#include "spec/ps-doubt.h"

#define KEY(id, name, key) key,
#define ADDRESS(id, name, key) &ps_##name##_target,

const char *const ps_snippet_keys[] = {PS_TARGETS(KEY) NULL};
static const PsTarget *const targets[] = {PS_TARGETS(ADDRESS)};

static void list_chosen(GString *out, char letter, const PsAxisProvenance *from)
{
  const PsFrom parts[] = {from->front, from->sync, from->back, from->polarity};
  static const char *const names[] = {"front", "sync", "back", "sync polarity"};

  for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
    if (parts[i] == PS_FROM_CHOICE)
      ps_text_join_printf(out, ", ", "%c%s", letter, names[i]);
  }
}

static void remark_on_mode(PsSnippet *snippet, const PsMode *mode)
{
  g_autoptr(GString) chosen = g_string_new(snippet->from.clock == PS_FROM_CHOICE ? "clock" : "");
  g_autoptr(GPtrArray) findings = ps_findings_new();
  const PsVerdict verdict = ps_limits_check(snippet->panel, mode, findings, NULL);

  list_chosen(chosen, 'h', &snippet->from.h);
  list_chosen(chosen, 'v', &snippet->from.v);
  if (snippet->from.standard)
    COMMENT("", "Chosen, not from the datasheet: this is CVT reduced blanking.");
  else if (chosen->len > 0)
    COMMENT("", "Chosen, not from the datasheet: %s.", chosen->str);
  if (ps_findings_find(findings, "rests-on-doubt") != NULL)
    COMMENT("", "This rests on values that are in doubt: confirm them against the datasheet.");
  else if (verdict != PS_VERDICT_WITHIN)
    COMMENT("", "The spec does not say whether the panel takes this mode.");
}

static void remark_on_link(PsSnippet *snippet, PsSnippetKind kind)
{
  const int channels = ps_panel_get_count(snippet->panel, PS_FIELD_CHANNELS);
  const int bus = ps_target_get_choice(snippet, PS_FIELD_COMMAND_BUS);
  g_autofree char *chip = ps_target_dup_word(snippet, PS_FIELD_DRIVER_IC, "driver IC");
  g_auto(PsDoubts) doubts = {0};

  ps_doubts_add_fields(&doubts, snippet->panel, PS_FIELD_INTERFACE, PS_FIELD_CLOCK_EDGE);
  if (doubts.names != NULL)
    COMMENT("", "Some of the interface's values are in doubt: confirm them against the datasheet.");
  if (!ps_snippet_suits(kind, snippet->panel) && snippet->target->flags & PS_TARGET_IS_HARDWARE)
    COMMENT("", "The panel's interface is %s, so this output reaches it only through a bridge.",
            ps_fields[PS_FIELD_INTERFACE].choices[snippet->interface].key);
  if (snippet->interface == PS_INTERFACE_DSI && channels > 1)
    COMMENT("",
            "The mode is the whole picture: each of the %d DSI ports carries %d pixels of a line.",
            channels, snippet->mode.h.active / channels);
  if (bus != PS_BUS_UNSET)
    COMMENT("", "The panel's %s takes set-up commands over %s, which this does not send.", chip,
            ps_fields[PS_FIELD_COMMAND_BUS].choices[bus].key);
  else if (snippet->interface == PS_INTERFACE_DSI)
    COMMENT("", "Most DSI panels need set-up commands first, which this does not send.");
}

/* A vendor prefix has to be registered, so this is only a start: "AU Optronics" gives "auo". */
static char *dup_vendor(const PsPanel *panel)
{
  const char *maker = ps_panel_get(panel, PS_FIELD_MAKER)->text;
  g_autofree char *slug = ps_text_dup_slug(maker != NULL ? maker : "vendor");
  const gsize first = strcspn(slug, "-");

  if (first <= 2 && slug[first] == '-')
    slug[first] = slug[first + 1];
  return g_ascii_isalpha(*slug)
             ? g_ascii_strdown(slug, (gssize)(first + (first <= 2 && slug[first] != '\0')))
             : g_strdup("vendor");
}

static char *dup_text(PsSnippetKind kind, const PsPanel *panel, const PsMode *mode)
{
  g_autofree char *slug = ps_text_dup_slug(ps_panel_get_model(panel));
  g_autofree char *id = g_ascii_strdown(slug, -1);
  g_autofree char *vendor = dup_vendor(panel);
  g_autofree char *compatible = g_strdup_printf("%s,%s", vendor, id);
  g_autofree char *symbol = g_strdelimit(g_strdup(compatible), "-,", '_');
  PsSnippet snippet = {
      .out = g_string_new(NULL),
      .target = targets[kind],
      .panel = panel,
      .mode = ps_target_absorb_borders(mode),
      .from = ps_provenance_get(panel, mode),
      .interface = (PsInterface)ps_panel_get_choice(panel, PS_FIELD_INTERFACE),
      .slug = slug,
      .compatible = compatible,
      .symbol = symbol,
  };

  targets[kind]->write(&snippet);
  if (!snippet.omits_mode)
    remark_on_mode(&snippet, mode);
  remark_on_link(&snippet, kind);
  return g_string_free(snippet.out, FALSE);
}

const char *ps_snippet_get_label(PsSnippetKind kind)
{
  g_return_val_if_fail(kind < PS_N_SNIPPET_KINDS, NULL);

  return _(targets[kind]->label);
}

gboolean ps_snippet_suits(PsSnippetKind kind, const PsPanel *panel)
{
  guint interfaces;

  g_return_val_if_fail(kind < PS_N_SNIPPET_KINDS && panel != NULL, FALSE);

  interfaces = targets[kind]->interfaces | PS_FOR(UNSET);
  /* These say nothing of how the video reaches the panel. */
  if (!(targets[kind]->flags & PS_TARGET_EDP_ONLY))
    interfaces |= PS_FOR(OTHER) | PS_FOR(SPI) | PS_FOR(8080);
  return (interfaces >> ps_panel_get_choice(panel, PS_FIELD_INTERFACE) & 1) != 0;
}

char *ps_snippet_new(PsSnippetKind kind, const PsPanel *panel, const PsMode *mode)
{
  g_return_val_if_fail(kind < PS_N_SNIPPET_KINDS && panel != NULL && mode != NULL, NULL);

  return ps_snippet_explain_refusal(kind, panel, mode) == NULL ? dup_text(kind, panel, mode) : NULL;
}

const char *ps_snippet_get_refusal(const PsPanel *panel, const PsMode *mode)
{
  g_return_val_if_fail(panel != NULL && mode != NULL, NULL);

  if (!ps_panel_takes_video(panel))
    return _("No snippet is given for a panel that takes no video.");
  if (ps_limits_check(panel, mode, NULL, NULL) == PS_VERDICT_OUTSIDE)
    return _("No snippet is given for a mode outside the panel’s limits.");
  if (mode->h.back + mode->h.border < 0 || mode->v.back + mode->v.border < 0)
    return _("No snippet is given for a mode whose sync ends after its blanking.");
  return NULL;
}

const char *ps_snippet_explain_refusal(PsSnippetKind kind, const PsPanel *panel, const PsMode *mode)
{
  const char *reason;
  PsTargetFlags flags;

  g_return_val_if_fail(kind < PS_N_SNIPPET_KINDS && panel != NULL && mode != NULL, NULL);

  reason = ps_snippet_get_refusal(panel, mode);
  flags = targets[kind]->flags;
  if (reason != NULL)
    return reason;
  if (flags & PS_TARGET_EDP_ONLY && !ps_snippet_suits(kind, panel))
    return _("This target is for eDP panels, and the spec states another interface.");
  if (flags & PS_TARGET_PROGRESSIVE && mode->interlaced)
    return _("This target takes no interlaced mode.");
  if (flags & PS_TARGET_NEEDS_SYNC && (mode->h.sync < 1 || mode->v.sync < 1))
    return _("This target needs sync pulses of at least one clock and one line.");
  if (flags & PS_TARGET_CLOCK_32_BITS && mode->clock_khz > G_MAXUINT32 / 1000)
    return _("This target takes no pixel clock above 4294 MHz.");
  return NULL;
}

char *ps_snippet_dup_file_name(PsSnippetKind kind, const PsPanel *panel)
{
  g_autofree char *slug = NULL;

  g_return_val_if_fail(kind < PS_N_SNIPPET_KINDS && panel != NULL, NULL);

  slug = ps_text_dup_slug(ps_panel_get_model(panel));
  return g_strconcat(slug, targets[kind]->ending, NULL);
}

const char *ps_snippet_get_connector(const PsPanel *panel)
{
  static const char *const names[] = {"CONNECTOR", "LVDS-1", "eDP-1", "DSI-1", "DPI-1"};
  const gsize interface = (gsize)ps_panel_get_choice(panel, PS_FIELD_INTERFACE);

  return names[interface < G_N_ELEMENTS(names) ? interface : 0];
}
