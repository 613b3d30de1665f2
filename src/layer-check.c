/* SPDX-License-Identifier: GPL-3.0-or-later */

/* Stands in for a program while a layer is linked on its own. */
int main(void)
{
  return 0;
}
