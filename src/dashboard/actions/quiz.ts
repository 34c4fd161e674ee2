// A quiz in the dashboard: the student answers, then the steps play with their explanation.

import { Refusal } from '../../core/refusal';
import type { Problem } from '../../exercises/problem';
import { isCommand } from '../../language/parse';
import { scriptFromLines } from '../../timeline/script';
import { paneNamed } from '../panes/table';
import type { Store } from '../state/store';
import { arrive, perform } from './arrive';
import { runCommand } from './commands';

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
  ) {}

  get score(): string {
    return `${this.right} of ${this.marks.length} right`;
  }

  start(): void {
    const { store } = this;
    const { setup, questions, zoom } = this.problems[this.problem];
    const script = scriptFromLines(
      this.topic,
      questions.flatMap(({ commands }) => commands),
    );
    this.played = 0;
    perform(store, { edit: 'open', setup, script });
    store.dispatch({ type: 'zoomed', pane: paneNamed(zoom ?? 'off') });
    this.ask();
  }

  private get current() {
    return this.problems[this.problem].questions[this.question];
  }

  private show(isAsking: boolean, goOn: () => void): void {
    const { statement, questions } = this.problems[this.problem];
    const place = `problem ${this.problem + 1}/${this.problems.length} · question ${this.question + 1}/${questions.length}`;
    const asking = isAsking ? { statement, question: this.current.prompt } : null;
    this.store.set({
      quiz: { status: `${place} · score ${this.right}/${this.marks.length}`, asking, furthest: this.played, goOn },
    });
  }

  private ask(): void {
    const { store } = this;
    const remind = () => store.notify('Type your answer and press Enter, or type skip.', 'warn');
    this.show(true, remind);
    store.set({
      question: {
        prompt: 'answer:',
        hint: `${this.current.form} · skip · Esc inspects`,
        reply: (text) => this.take(text, remind),
      },
    });
  }

  private take(text: string, remind: () => void): void {
    const { store, current } = this;
    const skips = /^(skip|pass|\?)$/i.test(text);
    // An answer may start with the word set, as a command does.
    const isOrder = isCommand(text) && !/^set\b/i.test(text);
    const verdict = skips ? false : isOrder ? null : current.judge(text);
    if (verdict === null) {
      this.ask();
      if (text === '') remind();
      else if (isOrder) runCommand(store, text);
      else if (current.followUp?.after.test(text)) store.notify(current.followUp.asks, 'warn');
      else throw new Refusal(`That is not an answer to this question; give ${current.form}.`);
      return;
    }
    this.right += verdict ? 1 : 0;
    this.marks.push(
      `${this.problem + 1}.${this.question + 1}  ${verdict ? 'right:' : `${skips ? 'skipped' : 'wrong'}; the answer is`} ${current.answer}`,
    );
    this.played += current.steps;
    this.show(false, () => this.next());
    const said = verdict
      ? `Right: ${current.answer}.`
      : `${skips ? 'Skipped' : `Not ${text}`}. The answer is ${current.answer}.`;
    perform(store, { edit: 'goto', step: this.played }, () =>
      store.notify(`${[said, ...current.sums].join(' ')} Enter goes on.`, verdict ? 'good' : 'bad'),
    );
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
      const lines = [`Score: ${this.score}`, '', ...this.marks, '', 'Another --seed sets new problems. Ctrl-C quits.'];
      store.dispatch({ type: 'covered', overlay: { title: `Quiz on ${this.topic}`, lines, at: 0 } });
    }
  }
}
