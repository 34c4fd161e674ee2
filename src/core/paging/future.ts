import { WholeRun as Run } from '../replacement/future';

/** For callers that still use one run for every machine. */
export class WholeRun extends Run {
  rewind(): void {
    Object.assign(this, this.foreseeing());
  }
}
