export { advanceEigen, startEigen } from './eigen';
export { reserve } from './memory';
export { fillPanel, multiplyPanel, multiplyVector, pairPanels, scatterPanel, storePanel } from './panels';
export { cholesky, factorColumns, multiply } from './products';
export { advanceProjection, startProjection } from './projection';
export { addSymmetrized, multiplySymmetric, solveLower, solveUpper } from './squares';
export { addRows, addSingles, combine, innerProduct, peak, sweep } from './workspace';
