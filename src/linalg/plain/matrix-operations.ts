import { CHOLESKY_STEP, type MatrixOperations, PANEL_WIDTH } from '../matrix-operations.js';
import { multiplySparse } from '../sparse.js';
import { solveLower, solveUpper } from '../triangular.js';
import { factorColumns } from './products.js';

export const plainMatrixOperations: MatrixOperations = {
  fillPanel(panel, { count, start, index, value }, first, order, matrix) {
    panel.fill(0, 0, order * PANEL_WIDTH);
    for (let j = 0; j < PANEL_WIDTH && first + j < count; j++) {
      for (let term = start[first + j]; term < start[first + j + 1]; term++) {
        const row = index[term] * order;
        for (let k = 0; k < order; k++) panel[k * PANEL_WIDTH + j] += value[term] * matrix[row + k];
      }
    }
  },
  storePanel(panel, first, order, matrix, adds) {
    for (let j = 0; j < PANEL_WIDTH && first + j < order; j++) {
      const row = (first + j) * order;
      for (let k = 0; k < order; k++) matrix[row + k] = panel[k * PANEL_WIDTH + j] + (adds ? matrix[row + k] : 0);
    }
  },
  multiplyPanel(target, { start, index, value }, source, from, to) {
    for (let row = from; row !== to; row += from < to ? 1 : -1) {
      for (let j = 0; j < PANEL_WIDTH; j += 2) {
        let left = 0;
        let right = 0;
        for (let term = start[row]; term < start[row + 1]; term++) {
          const at = index[term] * PANEL_WIDTH + j;
          left += value[term] * source[at];
          right += value[term] * source[at + 1];
        }
        target[row * PANEL_WIDTH + j] = left;
        target[row * PANEL_WIDTH + j + 1] = right;
      }
    }
  },
  multiplyVector: multiplySparse,
  pairPanels(target, { row, column }, count, u, v, adds) {
    if (!adds) target.fill(0, 0, count * PANEL_WIDTH);
    for (let place = 0; place < count; place++) {
      const i = row[place] * PANEL_WIDTH;
      const k = column[place] * PANEL_WIDTH;
      for (let j = 0; j < PANEL_WIDTH; j++)
        target[place * PANEL_WIDTH + j] += u[i + j] * v[k + j] + u[k + j] * v[i + j];
    }
  },
  scatterPanel(panel, lengths, owners, labels, order, matrix) {
    for (let j = 0; j < PANEL_WIDTH; j++) {
      for (let k = 0; k < lengths[j]; k++) {
        matrix[Math.max(owners[j], labels[k]) * order + Math.min(owners[j], labels[k])] += panel[k * PANEL_WIDTH + j];
      }
    }
  },
  addSymmetrized(order, target, factor, matrix) {
    for (let i = 0; i < order; i++) {
      for (let j = 0; j <= i; j++) {
        target[i * order + j] += factor * (matrix[i * order + j] + matrix[j * order + i]);
        target[j * order + i] = target[i * order + j];
      }
    }
  },
  dotRows(order, left, i, right, j) {
    let sum = 0;
    for (let k = 0; k < order; k++) sum += left[i * order + k] * right[j * order + k];
    return sum;
  },
  multiplySymmetric(order, matrix, vector, image) {
    for (let i = 0; i < order; i++) {
      let sum = matrix[i * order + i] * vector[i];
      for (let j = 0; j < i; j++) {
        sum += matrix[i * order + j] * vector[j];
        image[j] += matrix[i * order + j] * vector[i];
      }
      image[i] = sum;
    }
  },
  factorColumns: (order, matrix, skipped, first) =>
    factorColumns(order, matrix, skipped, first, Math.min(order, first + CHOLESKY_STEP)),
  solveLower,
  solveUpper,
};
