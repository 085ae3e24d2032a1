// Compresses standard input to standard output, for tools/site. The qualities above 9
// take many times as long.

import { constants, createBrotliCompress } from "node:zlib";

const params = { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 };
process.stdin.pipe(createBrotliCompress({ params })).pipe(process.stdout);
