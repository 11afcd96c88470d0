export { eigen, smallestEigenvalue } from './eigen';
export { reserve } from './memory';
export { cholesky, multiply } from './products';
export { projectDouble, projectSingle } from './projection';
export { addRows, addSingles, combine, innerProduct, peak, sweep } from './workspace';
