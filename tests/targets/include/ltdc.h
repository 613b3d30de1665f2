/* SPDX-License-Identifier: GPL-3.0-or-later */

/* The names of the STM32 HAL, as far as the snippets use them. A polarity is its bit of LTDC_GCR.
 */

#pragma once

#include <stdint.h>

#define LTDC_HSPOLARITY_AL 0U
#define LTDC_HSPOLARITY_AH (1U << 31)
#define LTDC_VSPOLARITY_AL 0U
#define LTDC_VSPOLARITY_AH (1U << 30)
#define LTDC_DEPOLARITY_AL 0U
#define LTDC_DEPOLARITY_AH (1U << 29)
#define LTDC_PCPOLARITY_IPC 0U
#define LTDC_PCPOLARITY_IIPC (1U << 28)

typedef struct {
  uint32_t HSPolarity, VSPolarity, DEPolarity, PCPolarity;
  uint32_t HorizontalSync, VerticalSync, AccumulatedHBP, AccumulatedVBP;
  uint32_t AccumulatedActiveW, AccumulatedActiveH, TotalWidth, TotalHeigh;
} LTDC_InitTypeDef;
