import { defaultSdpBackend } from '../../../defaults.js';
import { serveTree } from '../../../search/tree/serve.js';
import { zykovSearch } from './search.js';

serveTree(zykovSearch(defaultSdpBackend()));
