// C as editors and slides hand it over.

import { expect, test } from 'vitest';
import { folderWith, memsim } from '../support/files';
import { SAVED_FORMS } from '../support/saved-forms';

const CODE = `#include "size.h"
#define TWICE(x) (2 * (x))
int a[N];
int main(void) {
  for (int i = N - 1; i >= 0; i--) a[i] = TWICE(i) - 'a'; // from the top
  printf("%d\\n", a[1]);
}
`;

const FORMS = {
  ...SAVED_FORMS,
  'a comment in a legacy code page': (text) => Buffer.from(`/* caf\xe9 */ ${text}`, 'latin1'),
  'curly quotes': (text) => text.replace(/"(.*?)"/g, '“$1”').replace(/'(.)'/g, '‘$1’'),
  'dashes for minus signs': (text) => text.replace('N - 1', 'N – 1').replace(') - ', ') − '),
  'one long dash for two': (text) => text.replace('i--', 'i—'),
};

test.each(Object.entries(FORMS))('a program and its header with %s run as clean ones do', (_, saved) => {
  const cwd = folderWith({ 'p.c': saved(CODE), 'size.h': saved('#define N 12\n') });
  const { stdout, ...rest } = memsim(['run', 'p.c', '--json'], { cwd });
  expect(rest).toEqual({ status: 0, stderr: '' });
  expect(JSON.parse(stdout).program).toMatchObject({
    output: '-95\n',
    arrays: [{ name: 'a', reads: 1, writes: 12, misses: 3 }],
  });
});
