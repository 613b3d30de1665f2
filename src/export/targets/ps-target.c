/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "export/targets/ps-target.h"

#include "analysis/hosts/ps-host-solver.h"
#include "analysis/hosts/ps-hosts.h"
#include "base/ps-text.h"

/* Older Raspberry Pi firmware reads 78 characters of a line. */
#define COMMENT_WIDTH 74

/* A comment of the top level has a blank line before it, or joins the one that it follows. Returns
 * whether it joins. */
static gboolean make_room(PsSnippet *snippet)
{
  GString *out = snippet->out;

  if (out->len == 0 || out->len != snippet->comment_end) {
    if (out->len > 0 && !g_str_has_suffix(out->str, "\n\n"))
      OUT("\n");
    snippet->comment_start = out->len;
    return FALSE;
  }
  g_string_truncate(out, out->len - strlen(" */\n"));
  if (!g_str_has_suffix(out->str, "\n")) {
    g_string_insert(out, (gssize)(snippet->comment_start + strlen("/*")), "\n *");
    OUT("\n");
  }
  return TRUE;
}

void ps_target_comment(PsSnippet *snippet, const char *indent, const char *format, ...)
{
  g_autoptr(GPtrArray) lines = NULL;
  g_autofree char *text = NULL;
  gboolean joins;
  va_list args;

  va_start(args, format);
  text = g_strdup_vprintf(format, args);
  va_end(args);
  lines = ps_text_wrap(text, COMMENT_WIDTH);
  if (snippet->target->flags & PS_TARGET_HASH_COMMENTS) {
    for (guint i = 0; i < lines->len; i++)
      OUT("%s# %s\n", indent, (const char *)lines->pdata[i]);
    return;
  }
  joins = *indent == '\0' && make_room(snippet);
  if (lines->len == 1 && !joins) {
    OUT("%s/* %s */\n", indent, text);
  } else {
    OUT("%s%c*\n", indent, joins ? ' ' : '/');
    for (guint i = 0; i < lines->len; i++)
      OUT("%s * %s\n", indent, (const char *)lines->pdata[i]);
    OUT("%s */\n", indent);
  }
  if (*indent == '\0')
    snippet->comment_end = snippet->out->len;
}

void ps_target_write_title(PsSnippet *snippet, const char *purpose)
{
  COMMENT("", "%s at %s Hz%s", snippet->slug, PS_ASCII(ps_mode_refresh_hz(&snippet->mode), 2),
          purpose);
}

void ps_target_check_host(PsSnippet *snippet, const char *name)
{
  g_autoptr(PsHost) host = ps_hosts_dup_named(name, NULL);

  if (host != NULL && ps_host_check(host, NULL, &snippet->mode, NULL, NULL) == PS_VERDICT_OUTSIDE)
    COMMENT("", "The mode breaks a limit of the host %s: choose that host to see which.", name);
}

const char *ps_target_mark(PsFrom from)
{
  return from == PS_FROM_CHOICE ? " /* chosen */" : "";
}

int ps_target_get_choice(const PsSnippet *snippet, PsFieldId id)
{
  return ps_panel_get_choice(snippet->panel, id);
}

char *ps_target_dup_word(const PsSnippet *snippet, PsFieldId id, const char *fallback)
{
  const char *text = ps_panel_get(snippet->panel, id)->text;

  return text != NULL ? ps_text_dup_slug(text) : g_strdup(fallback);
}

static void absorb_border(PsAxis *axis)
{
  axis->front += axis->border;
  axis->back += axis->border;
  axis->border = 0;
}

PsMode ps_target_absorb_borders(const PsMode *mode)
{
  PsMode plain = *mode;

  absorb_border(&plain.h);
  absorb_border(&plain.v);
  return plain;
}

PsAxis ps_target_get_frame(const PsMode *mode)
{
  PsAxis frame = mode->v;

  if (mode->interlaced) {
    frame.front *= 2;
    frame.sync *= 2;
    frame.back = 2 * frame.back + 1;
  }
  return frame;
}

gboolean ps_target_get_size(const PsSnippet *snippet, long *width_mm, long *height_mm)
{
  const double width = ps_panel_get_nominal(snippet->panel, PS_FIELD_ACTIVE_WIDTH);
  const double height = ps_panel_get_nominal(snippet->panel, PS_FIELD_ACTIVE_HEIGHT);

  *width_mm = lround(ps_or(width, 0));
  *height_mm = lround(ps_or(height, 0));
  return ps_is_set(width + height);
}

int ps_target_get_bus_bits(const PsSnippet *snippet)
{
  const int width = ps_panel_get_count(snippet->panel, PS_FIELD_BUS_BITS);

  if (width > 0 && snippet->interface == PS_INTERFACE_RGB)
    return width;
  return 3 * ps_panel_get_count(snippet->panel, PS_FIELD_BITS);
}

PsClockEdge ps_target_get_edge(const PsSnippet *snippet)
{
  if (snippet->interface != PS_INTERFACE_RGB && snippet->interface != PS_INTERFACE_UNSET)
    return PS_CLOCK_EDGE_UNSET;
  return (PsClockEdge)ps_target_get_choice(snippet, PS_FIELD_CLOCK_EDGE);
}

gboolean ps_target_is_de_low(const PsSnippet *snippet)
{
  return ps_target_get_choice(snippet, PS_FIELD_DE_POLARITY) == PS_POLARITY_NEGATIVE;
}

const char *ps_target_mark_de(const PsSnippet *snippet)
{
  return ps_target_get_choice(snippet, PS_FIELD_DE_POLARITY) == PS_POLARITY_UNSET
             ? " /* not stated: active high is usual */"
             : "";
}

const char *ps_target_mark_edge(const PsSnippet *snippet)
{
  return ps_target_get_edge(snippet) == PS_CLOCK_EDGE_UNSET ? " /* not stated: try both */" : "";
}
