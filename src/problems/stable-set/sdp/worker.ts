import { defaultSdpBackend } from '../../../defaults.js';
import { serveTree } from '../../../search/tree/serve.js';
import { sdpSearch } from './search.js';

serveTree(sdpSearch(defaultSdpBackend()));
