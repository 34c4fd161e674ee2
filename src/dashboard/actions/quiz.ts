// A quiz in the dashboard: the student answers, then the steps play and the log gives the working.

import { Refusal } from '../../core/refusal';
import { followUp, judge } from '../../exercises/answers/forms';
import type { Problem } from '../../exercises/problem';
import { problemsOn, quizSeed } from '../../exercises/setter';
import { Arguments, choicesOf } from '../../language/arguments';
import { isCommand, parseCommand } from '../../language/parse';
import { TOPIC_NAMES, USUAL_COUNT } from '../../language/quiz-topics';
import { wordsOf } from '../../language/words';
import { scriptFromLines } from '../../timeline/script';
import type { Role } from '../drawing/themes';
import type { Store } from '../state/store';
import { arrive, perform } from './arrive';

type RunCommand = (store: Store, text: string) => void;

/** A paragraph of the log. The higher its detail, the sooner it is left out. */
const paragraph = (text: string, role: Role, lead = '', detail = 0) => ({ text, role, lead, detail });

/** From this width on, two panes stand side by side and hide nothing. */
const WIDE = 140;

/** `set 0, tag 3, offset 1` starts as a command does, and `pages 2 5 0` even is one. */
function isWholeCommand(text: string): boolean {
  try {
    parseCommand(text);
    return !/^pages?\b/i.test(text);
  } catch (error) {
    if (error instanceof Refusal) return false;
    throw error;
  }
}

export class QuizRun {
  private readonly marks: string[] = [];
  private right = 0;
  private problem = 0;
  private question = 0;
  private played = 0;

  constructor(
    private readonly store: Store,
    private readonly topic: string,
    private readonly problems: readonly Problem[],
    private readonly runCommand: RunCommand,
  ) {}

  get score(): string {
    return `${this.right} of ${this.marks.length} right`;
  }

  start(): void {
    const { setup, questions, panes } = this.problems[this.problem];
    const lines = [`#panes ${panes.join(' ')}`, ...questions.flatMap(({ commands }) => commands)].flatMap((text) =>
      text.split('\n'),
    );
    this.played = 0;
    perform(this.store, { edit: 'open', setup, script: scriptFromLines(this.topic, lines) }, () => this.showPane());
    this.ask();
  }

  private get current() {
    return this.problems[this.problem].questions[this.question];
  }

  private show(says: ReadonlyArray<ReturnType<typeof paragraph>>, goOn: () => void): void {
    const { questions } = this.problems[this.problem];
    const place = `problem ${this.problem + 1}/${this.problems.length} · question ${this.question + 1}/${questions.length}`;
    const status = `${place} · score ${this.right}/${this.marks.length}`;
    this.store.set({ quiz: { status, says, furthest: this.played, goOn } });
  }

  private showPane(): void {
    const {
      store,
      current: { pane },
    } = this;
    // The snapshot takes in a new problem's `#panes`, which would otherwise undo this choice.
    const { size } = store.getSnapshot().view;
    if (pane) store.dispatch({ type: 'asked', panes: size.width < WIDE ? [pane] : null });
  }

  private ask(): void {
    const { store, current } = this;
    const remind = () => store.notify('Type your answer and press Enter, or type skip.', 'warn');
    const { statement, questions } = this.problems[this.problem];
    // An answer that played no step left no trace in the panes, and this question may build on it.
    const previous = questions[this.question - 1];
    const recalled = previous?.steps === 0 ? [paragraph(`The last answer was ${previous.answer}.`, 'dim', '', 1)] : [];
    this.showPane();
    this.show([paragraph(statement, 'strong'), ...recalled, paragraph(current.prompt, 'question', '? ')], remind);
    store.set({
      question: {
        prompt: 'answer:',
        hint: `${current.form} · skip · Esc inspects`,
        reply: (text) => this.take(text, remind),
      },
    });
  }

  private take(text: string, remind: () => void): void {
    const { store, current } = this;
    const skips = /^(skip|pass|\?)$/i.test(text);
    const verdict = skips ? false : isWholeCommand(text) ? null : judge(current, text);
    if (verdict !== null) {
      this.reveal(verdict, skips ? null : text);
      return;
    }
    this.ask();
    const hint = followUp(current, text);
    if (text === '') remind();
    else if (hint && !isWholeCommand(text)) store.notify(hint, 'warn');
    else if (isCommand(text) && (isWholeCommand(text) || !/^set\b/i.test(text))) this.runCommand(store, text);
    else throw new Refusal(`That is not an answer to this question; give ${current.form}.`);
  }

  /** `reply` is null for a skip. */
  private reveal(isRight: boolean, reply: string | null): void {
    const { store, current } = this;
    const mark = isRight ? 'right:' : `${reply === null ? 'skipped' : 'wrong'}; the answer is`;
    this.right += isRight ? 1 : 0;
    this.marks.push(`${this.problem + 1}.${this.question + 1}  ${mark} ${current.answer}`);
    this.played += current.steps;
    const verdict = isRight
      ? paragraph(`Right: ${current.answer}.`, 'good', '= ')
      : paragraph(`${reply === null ? 'Skipped' : `Not ${reply}`}. The answer is ${current.answer}.`, 'bad', '! ');
    const lines = current.working().map((line, index) => paragraph(line, 'text', '  ', index));
    this.show([paragraph(current.prompt, 'question', '? '), verdict, ...lines], () => this.next());
    perform(store, { edit: 'goto', step: this.played });
  }

  private next(): void {
    const { store, problems } = this;
    arrive(store);
    if (this.question + 1 < problems[this.problem].questions.length) {
      this.question++;
      this.ask();
    } else if (this.problem + 1 < problems.length) {
      this.problem++;
      this.question = 0;
      this.start();
    } else {
      store.set({ quiz: null });
      const more = `For new problems, type quiz ${this.topic} and another seed.`;
      const lines = [`Score: ${this.score}`, '', ...this.marks, '', more];
      store.dispatch({ type: 'covered', overlay: { title: `Quiz on ${this.topic}`, lines, at: 0 } });
    }
  }
}

/** The typed command `quiz TOPIC [SEED]`. */
export function startQuiz(store: Store, argument: string, runCommand: RunCommand): void {
  const args = new Arguments(wordsOf(argument), 0, argument);
  const topic = args.choice('topic', choicesOf(TOPIC_NAMES));
  const seed = args.done ? 1 : quizSeed(args.word('seed'), 'The seed');
  args.end();
  new QuizRun(store, topic, problemsOn(topic, seed, USUAL_COUNT), runCommand).start();
}
