// A lesson for paper, as one HTML file with no script in it.

import { plainText } from '../../explain/plain-text';
import type { Script } from '../../timeline/script';
import type { Figure } from './figure';
import { escaped } from './markup';
import type { Passage } from './passages';

const STYLES = `
@page { margin: 16mm; }
body { max-width: 178mm; margin: 2em auto; padding: 0 1em; font: 11pt/1.4 Georgia, 'DejaVu Serif', serif; color: #000; background: #fff; }
@media print { body { margin: 0 auto; padding: 0; } }
h1, h2, b { font-family: system-ui, sans-serif; }
h1 { margin: 0 0 0.4em; font-size: 20pt; }
h2 { break-after: avoid; }
section { margin: 1.3em 0; break-inside: avoid; }
p { margin: 0.4em 0; overflow-wrap: anywhere; }
pre { margin: 0.4em 0; padding-left: 0.8em; border-left: 2pt solid #999; font: 9pt/1.3 'DejaVu Sans Mono', Menlo, Consolas, monospace; white-space: pre-wrap; overflow-wrap: anywhere; }
svg { display: block; width: 100%; height: auto; break-inside: avoid; }
section:has(.output) { break-inside: auto; }
.output pre { border: none; font-size: 8pt; }
.question { padding: 0.3em 0.8em 3em; border: 0.5pt solid #000; border-radius: 4pt; }
#answers { break-before: page; }
`;

const safe = (text: string) => escaped(text.split('\n').map(plainText).join('\n'));
const paragraph = (text: string | undefined) => (text ? [`<p>${safe(text)}</p>`] : []);
const listing = (lines: readonly string[]) => `<pre>${safe(lines.join('\n'))}</pre>`;
const drawn = (figure: Figure) => ('svg' in figure ? figure.svg : `<div class="output">${listing(figure.lines)}</div>`);
const section = (parts: readonly string[]) => ['<section>', ...parts, '</section>'];

export function handout(script: Script, passages: readonly Passage[]): string {
  const questions = passages.filter(({ question }) => question);
  const asked = (passage: Passage) =>
    `<p><b>Question ${questions.indexOf(passage) + 1}.</b> ${safe(passage.question ?? '')}</p>`;

  const lesson = passages.flatMap((passage) => {
    const { caption, question, commands, figures, remarks } = passage;
    const body = question
      ? [...figures.map(drawn), `<div class="question">${asked(passage)}${listing(commands)}</div>`]
      : [listing(commands), ...figures.map(drawn)];
    return section([...paragraph(caption), ...body, ...remarks.flatMap(paragraph)]);
  });
  const answers = questions.flatMap((passage) => {
    const { remarks = [], figures = [] } = passage.answer ?? {};
    return section([asked(passage), ...remarks.flatMap(paragraph), ...figures.map(drawn)]);
  });
  const title = safe(script.title ?? script.name);
  return [
    '<!doctype html>',
    '<html lang="en">',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${title}</title>`,
    `<style>${STYLES}</style>`,
    `<h1>${title}</h1>`,
    ...paragraph(script.introduction),
    ...lesson,
    ...(answers.length > 0 ? ['<div id="answers">', '<h2>Answers</h2>', ...answers, '</div>'] : []),
    '</html>\n',
  ].join('\n');
}
