import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Refusal } from '../../src/core/refusal';
import { openText } from '../../src/input/text';
import { readScript } from '../../src/timeline/script';
import { actionOf } from '../../src/timeline/track';
import { sourceOf } from '../support/files';
import { SAVED_FORMS } from '../support/saved-forms';

const read = async (contents, chunkSizes) => readScript(await openText(sourceOf(contents, chunkSizes)));
const commandsIn = async (contents, chunkSizes) =>
  (await read(contents, chunkSizes)).lines.map(({ text }) => text.replace(/\s+/g, ' '));

const SCRIPT = 'init memory 2048\nA = malloc 100 # the first\n// a note\nread A+8\n';
const COMMANDS = ['init memory 2048', 'A = malloc 100', 'read A+8'];

test.each(Object.entries(SAVED_FORMS))(
  'a script with %s reads as a clean one, in chunks of any size',
  async (_, save) => {
    for (const size of [1, 3, 65536]) expect(await commandsIn(save(SCRIPT), [size])).toEqual(COMMANDS);
  },
);

test('comments become the title, captions, questions, answers and zooms', async () => {
  const script = await read(
    '# Title\n# Intro\n\n# One\n# two\n#zoom l1\n#? Why?\nread 0\nexpect l1.hits 0\n#= Because.\n',
  );
  expect(script).toMatchObject({ title: 'Title', introduction: 'Intro', zooms: [{ line: 8, pane: 'l1' }] });
  expect(script.lines[0].notes).toEqual({ caption: 'One two', question: 'Why?', answer: 'Because.', zoom: 'l1' });
});

test('#panes and #fast mark the next command, and a caption that starts with those words stays one', async () => {
  const { lines } = await read('# Title\n#panes source, arrays l1\n#fast\nscan 0 9 4\n# fast\n# panes too\nread 0\n');
  expect(lines.map(({ notes }) => notes)).toEqual([
    { panes: ['source', 'arrays', 'l1'], fast: true },
    { caption: 'fast panes too' },
  ]);
});

test('in a transcript only the prompted lines are commands', async () => {
  const transcript = 'Welcome\n> malloc 100\nAllocated block id=1\n> free 1\n';
  expect(await commandsIn(transcript)).toEqual(['malloc 100', 'free 1']);
  expect((await read(transcript)).note).toMatch(/transcript/);
});

test('later lines answer a question, a command ends it, and exit ends the script', async () => {
  expect(await commandsIn('init cache 1\n64\n16\n2\nreinit\n2048\n\nflush\nexit\nflush')).toEqual([
    'init cache 1 64 16 2',
    'reinit 2048 first_fit 256 16 4 64 16 2 fifo',
    'flush',
  ]);
});

test.each(['save x', 'export x', 'load x', 'demo', 'undo', 'redo', 'goto 1', 'theme mono'])(
  'a script may not %s',
  (text) => {
    expect(actionOf({ text }).message).toMatch(/only obeyed when typed/);
  },
);

test('a binary file and an endless line are refused', async () => {
  await expect(read(Buffer.from('\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03\0>\0', 'latin1'))).rejects.toThrow(/binary/);
  await expect(read(`flush\n${'x'.repeat(70_000)}`)).rejects.toThrow(/file:2: .*64 KiB/);
});

test('any bytes give a script or a refusal, whatever the chunks', async () => {
  const piece = fc.oneof(
    fc.uint8Array({ maxLength: 4 }),
    fc
      .constantFrom('\n', '\r', '#', '> ', 'reinit', 'malloc 1', 'é', '\ufeff', '0 1f')
      .map((text) => Buffer.from(text)),
  );
  const outcome = (bytes, sizes) =>
    read(bytes, sizes).catch((error) => {
      if (error instanceof Refusal) return error.message;
      throw error;
    });
  await fc.assert(
    fc.asyncProperty(
      fc.array(piece, { size: 'large' }),
      fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 }),
      async (pieces, sizes) => {
        expect(await outcome(Buffer.concat(pieces), sizes)).toEqual(await outcome(Buffer.concat(pieces), undefined));
      },
    ),
  );
});
