// For two parts: the semidefinite search for a maximum cut, told to accept only cuts with connected sides.
import type { TreeProblem } from '../../../search/tree/index.js';
import { expandCuts, type SdpInstance, type SdpSubproblem } from '../../max-cut/sdp/search.js';
import { isConnectedPartition, type Labels } from '../partition.js';

export const bondSearch: TreeProblem<SdpInstance, SdpSubproblem, Labels> = {
  name: 'connected-cut-sdp',
  semidefinite: true,
  prepare: (instance) =>
    expandCuts(instance, (sides) => {
      const labels = Int32Array.from(sides);
      return isConnectedPartition(instance.graph, labels, 2) ? labels : undefined;
    }),
};
