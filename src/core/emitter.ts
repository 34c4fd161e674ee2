import type { Occasion } from './removals';

/** What a part of the machine needs in order to tell of its work. */
export interface EventSink<Event> {
  /** False with no subscriber: callers check it first, so that no event is built for nobody. */
  readonly listening: boolean;
  /** Null unless steps are being numbered, as in the dashboard and under `--explain`. */
  readonly occasion: Occasion | null;
  emit(event: Event): void;
  warn(message: string): void;
}

export class Emitter<Event> implements EventSink<Event> {
  listening = false;
  occasion: Occasion | null = null;
  private listeners: ReadonlyArray<(event: Event) => void> = [];
  private warnings: string[] = [];

  /** A listener runs in mid-command, and sees the machine as it is just after the event. */
  subscribe(listener: (event: Event) => void): () => void {
    this.listeners = [...this.listeners, listener];
    this.listening = true;
    return () => {
      this.listeners = this.listeners.filter((other) => other !== listener);
      this.listening = this.listeners.length > 0;
    };
  }

  beginStep(step: number): void {
    this.occasion = { step, access: null };
  }

  emit(event: Event): void {
    for (const listener of this.listeners) listener(event);
  }

  /** Warnings wait apart from events, since a run with no subscriber must still show them. */
  warn(message: string): void {
    if (!this.warnings.includes(message)) this.warnings.push(message);
  }

  takeWarnings(): readonly string[] {
    if (this.warnings.length === 0) return NO_WARNINGS;
    const taken = this.warnings;
    this.warnings = [];
    return taken;
  }
}

const NO_WARNINGS: readonly string[] = [];
