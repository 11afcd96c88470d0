import { serveTree } from '../../../search/tree/serve.js';
import { bitsetSearch } from './search.js';

serveTree(bitsetSearch);
