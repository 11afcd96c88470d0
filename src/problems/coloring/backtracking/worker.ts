import { serveTree } from '../../../search/tree/serve.js';
import { backtrackingSearch } from './search.js';

serveTree(backtrackingSearch);
