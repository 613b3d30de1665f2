/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "analysis/review/ps-review.h"

#include <glib/gi18n.h>

#include "analysis/ps-locate.h"
#include "analysis/review/ps-review-parts.h"
#include "spec/ps-applies.h"
#include "spec/ps-doubt.h"
#include "spec/ps-units.h"

const char *ps_review_keep(PsReview *review, char *text)
{
  const char *kept = g_string_chunk_insert(review->scratch, text);

  g_free(text);
  return kept;
}

const char *ps_review_quote(PsReview *review, PsFieldId id)
{
  return ps_review_keep(review, ps_value_quote(ps_panel_get(review->panel, id), &ps_fields[id]));
}

static const char *get_unit(PsFieldId id, double figure)
{
  if (figure == 1 && g_strcmp0(ps_fields[id].unit, "clocks") == 0)
    return _("clock");
  return figure == 1 && g_strcmp0(ps_fields[id].unit, "lines") == 0
             ? _("line")
             : ps_field_get_unit(&ps_fields[id]);
}

const char *ps_review_cite(PsReview *review, PsFieldId id, double figure)
{
  g_autofree char *text = ps_figure_format(figure, get_unit(id, figure));

  if (!ps_value_is_stated(ps_panel_get(review->panel, id)) &&
      ps_range_is_set(ps_units_convert_twin(review->panel, id)))
    id = ps_units_find_twin(id);
  return ps_review_keep(review, ps_value_cite(ps_panel_get(review->panel, id), text));
}

const char *ps_review_where(PsReview *review, const char *section)
{
  return section != NULL ? ps_review_keep(review, g_strdup_printf(_(" (section %s)"), section))
                         : "";
}

const char *ps_review_label(const PsReview *review, PsFieldId id)
{
  return id == PS_FIELD_NTSC ? _("NTSC area") : ps_field_get_label_in(review->panel, id);
}

PsFinding *ps_review_point(PsReview *review, PsFieldId a, PsFieldId b)
{
  PsFinding *finding = review->findings->pdata[review->findings->len - 1];

  return ps_finding_point_at(ps_finding_point_at(finding, ps_fields[a].path), ps_fields[b].path);
}

void ps_review_aim(PsReview *review, guint first, PsListId list, const PsItem *item)
{
  ps_findings_aim(review->findings, first, ps_subject_for_item(review->panel, list, item));
}

void ps_review_each_listed(PsReview *review, PsValueCheck *check)
{
  for (PsListId id = 0; id < PS_N_LISTS; id++) {
    const GArray *items = ps_panel_get_list(review->panel, id);

    for (guint i = 0; i < items->len; i++) {
      const PsValue name = ps_item_get(ps_items_get(items, i), ps_lists[id].members);

      for (const PsField *member = ps_lists[id].members; member->key != NULL; member++) {
        const PsValue value = ps_item_get(ps_items_get(items, i), member);
        const guint first = review->findings->len;
        g_autofree char *label = NULL;

        if (member->kind != PS_KIND_QUANTITY || !ps_value_is_stated(&value))
          continue;
        label = g_strdup_printf(_("%s of %s"), ps_field_get_label(member),
                                name.text != NULL ? name.text : _(ps_lists[id].label));
        check(review, label, &value, member);
        ps_findings_aim(review->findings, first, (PsSubject){ps_lists[id].key, i + 1, member->key});
      }
    }
  }
}

static void report_doubts(PsReview *review)
{
  g_auto(PsDoubts) doubts = {0};
  g_autofree char *names = NULL;
  PsFinding *finding;

  ps_doubts_add_all(&doubts, review->panel);
  names = ps_doubts_dup_names(&doubts);
  if (names == NULL)
    return;
  finding = PS_REPORT(WARNING, "in-doubt",
                      _("Readings are in doubt: %s. Confirm them against the datasheet."), names);
  if (doubts.field != NULL)
    ps_finding_point_at(finding, doubts.field);
  else
    finding->subject = ps_subject_for_doubt(review->panel);
}

GPtrArray *ps_review(const PsPanel *panel)
{
  g_autoptr(GStringChunk) scratch = g_string_chunk_new(1024);
  g_autoptr(GPtrArray) weighed = g_ptr_array_new();
  PsReview review = {panel, ps_findings_new(), scratch, weighed};

  ps_review_values(&review);
  ps_review_printings(&review);
  ps_review_pins(&review);
  ps_review_timing(&review);
  ps_review_arithmetic(&review);
  ps_review_environment(&review);
  ps_review_edids(&review);
  report_doubts(&review);
  if (ps_panel_get_origin(panel) != PS_ORIGIN_DUMP)
    ps_findings_append_copies(review.findings, ps_panel_get_findings(panel));
  ps_findings_sort(review.findings);
  return review.findings;
}
