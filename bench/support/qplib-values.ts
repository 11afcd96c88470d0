// The best known values of QPLIB's QUBOs (Furini et al.), as maximisations, from the list in JuliaQUBO's QUBOLib.jl.
const PROVEN = {
  3565: 282,
  3705: 384,
  3745: 334,
  3852: 234,
  5725: 33611981,
  5755: 24838942,
  5875: 43757,
  5881: 13067,
  5882: 25388,
  5909: 35726,
  5922: 128339,
};
const FOUND = {
  3506: 478,
  3642: 1034,
  3650: 922,
  3693: 1154,
  3706: 682,
  3738: 422,
  3822: 850,
  3832: 554,
  3838: 746,
  3850: 1198,
  3877: 602,
  5721: 8579363,
};

export const QPLIB_VALUES = new Map(
  Object.entries({ ...PROVEN, ...FOUND }).map(([id, value]) => [`QPLIB_${id}`, { value, proven: id in PROVEN }]),
);
