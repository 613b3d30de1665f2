/* SPDX-License-Identifier: GPL-3.0-or-later */

#include "library/ps-ranking.h"

#define BATCH 200

struct _PsRanking {
  GObject parent_instance;

  PsPanel *old_panel;
  GPtrArray *entries;
  guint n_entries;
  guint n_best;
  guint n_judged;    /* atomic */
  GPtrArray *panels; /* the best so far, then the batch */
  GArray *best;
};

G_DEFINE_FINAL_TYPE(PsRanking, ps_ranking, G_TYPE_OBJECT)

/* The ranking is stable, so panels that fit equally well stay in the library's order. */
static void keep_best(PsRanking *self)
{
  g_autoptr(GPtrArray) panels = self->panels;

  g_clear_pointer(&self->best, g_array_unref);
  self->best = ps_replace_rank(self->old_panel, panels);
  g_array_set_size(self->best, MIN(self->best->len, self->n_best));
  self->panels = ps_panels_new();
  for (guint i = 0; i < self->best->len; i++)
    g_ptr_array_add(self->panels, g_object_ref(g_array_index(self->best, PsCandidate, i).panel));
}

static void rank_in_thread(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  PsRanking *self = source;
  guint count = 0;

  keep_best(self);
  for (guint i = 0; i < self->entries->len && !g_cancellable_is_cancelled(cancellable); i++) {
    g_autoptr(PsPanel) panel = ps_entry_dup_panel(self->entries->pdata[i], NULL);

    count += panel != self->old_panel;
    if (panel != NULL)
      g_ptr_array_add(self->panels, g_steal_pointer(&panel));
    if ((i + 1) % BATCH == 0 || i + 1 == self->entries->len) {
      keep_best(self);
      g_atomic_int_set(&self->n_judged, count);
    }
  }
  g_task_return_boolean(task, TRUE);
}

static void ps_ranking_finalize(GObject *object)
{
  PsRanking *self = PS_RANKING(object);

  g_object_unref(self->old_panel);
  g_ptr_array_unref(self->entries);
  g_ptr_array_unref(self->panels);
  g_clear_pointer(&self->best, g_array_unref);
  G_OBJECT_CLASS(ps_ranking_parent_class)->finalize(object);
}

static void ps_ranking_class_init(PsRankingClass *klass)
{
  G_OBJECT_CLASS(klass)->finalize = ps_ranking_finalize;
}

static void ps_ranking_init(PsRanking *self)
{
  self->panels = ps_panels_new();
}

PsRanking *ps_ranking_new(PsPanel *old_panel, const GPtrArray *entries, guint n_best)
{
  PsRanking *self;

  g_return_val_if_fail(PS_IS_PANEL(old_panel) && entries != NULL, NULL);

  self = g_object_new(PS_TYPE_RANKING, NULL);
  self->old_panel = g_object_ref(old_panel);
  self->entries = g_ptr_array_ref((GPtrArray *)entries);
  self->n_entries = entries->len - (guint)ps_entries_find_panel(entries, old_panel, NULL);
  self->n_best = n_best;
  return self;
}

void ps_ranking_run_async(PsRanking *self, GCancellable *cancellable, GAsyncReadyCallback callback,
                          gpointer data)
{
  g_autoptr(GTask) task = NULL;

  g_return_if_fail(PS_IS_RANKING(self));

  task = g_task_new(self, cancellable, callback, data);
  g_task_run_in_thread(task, rank_in_thread);
}

const GArray *ps_ranking_run_finish(PsRanking *self, GAsyncResult *result)
{
  g_return_val_if_fail(g_task_is_valid(result, self), NULL);

  return self->best;
}

guint ps_ranking_get_n_judged(PsRanking *self)
{
  g_return_val_if_fail(PS_IS_RANKING(self), 0);

  return g_atomic_int_get(&self->n_judged);
}

guint ps_ranking_get_n_entries(PsRanking *self)
{
  g_return_val_if_fail(PS_IS_RANKING(self), 0);

  return self->n_entries;
}
