// What takes the place of Node in a page.

import { builtinModules } from 'node:module';
import { root } from '../install.js';

const FOLDER = `${root}tools/bundle/browser`;

/** These have packages of the same name that work in a browser. */
const PACKAGED = ['buffer', 'events'];
const OURS = ['process', 'stream', 'timers/promises', 'zlib'];

export const BROWSER_GLOBALS = `${FOLDER}/globals.js`;

export const withoutNode = {
  name: 'without-node',
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^(node:)?(${builtinModules.join('|')})$`) }, ({ path }) => {
      const name = path.replace('node:', '');
      if (PACKAGED.includes(name))
        return name === path ? undefined : bundler.resolve(name, { resolveDir: root, kind: 'import-statement' });
      return { path: `${FOLDER}/${OURS.includes(name) ? `${name.replace('/', '-')}.js` : 'unused.cjs'}` };
    });
  },
};
