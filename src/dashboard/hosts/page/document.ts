// The one HTML file: the program, its cargo, and the few elements around the terminal.

import { escaped } from '../../slides/markup';
import { CARGO_ID, type Cargo } from './cargo';

/** The browser itself then refuses any request. Yoga, which lays Ink's boxes out, is WebAssembly. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline' 'wasm-unsafe-eval'; style-src 'unsafe-inline'; img-src data:";

/** What a phone's keyboard lacks, by the names that the dashboard has for them. */
const TOUCH_KEYS = { escape: 'Esc', tab: 'Tab', left: '←', up: '↑', down: '↓', right: '→', enter: 'Enter' };

const button = ([key, label]: readonly string[]) => `<button data-key="${key}">${label}</button>`;

/** With no `<` in it, no text can end its element or open a comment. */
const inert = (data: unknown) => JSON.stringify(data).replaceAll('<', '\\u003c');

/** Packed, the program takes less than half the room. A browser that cannot unpack it is left with the notice. */
const UNPACKING = `
const bytes = Uint8Array.from(atob(document.getElementById('program').textContent), (byte) => byte.charCodeAt(0));
const text = await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'))).text();
document.body.append(Object.assign(document.createElement('script'), { type: 'module', text }));
`;

export interface PageProgram {
  /** Its code after gzip, in base64. */
  readonly packed: string;
  /** A page travels alone, so it carries its libraries' licences. */
  readonly licences: string;
}

export function pageDocument(title: string, cargo: Cargo, program: PageProgram): string {
  const demos = cargo.demos.map(
    ({ name, title }) => `<option value="${escaped(name)}">${escaped(`${name}: ${title}`)}</option>`,
  );
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1, interactive-widget=resizes-content">
<link rel="icon" href="data:,">
<title>${escaped(title)}</title>
</head>
<body>
<main><div id="screen"></div></main>
<p id="trouble" role="alert">Opening the lesson. It needs JavaScript, and a browser from 2024 or later. If this is a preview, download the file and open it.</p>
<nav id="touch-keys" aria-label="Keys" hidden>${Object.entries(TOUCH_KEYS).map(button).join('')}</nav>
<nav id="controls" hidden>
<span id="stepping">${button(['pageup', 'Back'])}${button(['pagedown', 'Next'])}</span>
<span id="opening">
<select id="demos" aria-label="Demos"><option value="" hidden>Demos</option>${demos.join('')}</select>
<button id="open">Open</button><input id="picked" type="file" multiple hidden>
<button id="restart">Start over</button>${button(['f1', 'Help'])}
</span>
</nav>
<script type="application/json" id="${CARGO_ID}">${inert(cargo)}</script>
<script type="text/plain" id="program">${program.packed}</script>
<script type="module">${UNPACKING}</script>
<pre id="licences" hidden>${escaped(program.licences)}</pre>
</body>
</html>
`;
}
