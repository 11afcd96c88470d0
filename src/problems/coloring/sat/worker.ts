import { serveTree } from '../../../search/tree/serve.js';
import { satSearch } from './search.js';

serveTree(satSearch);
