/** Stands for no address. */
export const NOWHERE = -1;

/** The first byte of the latest access. Plain fields, since every record of a trace sets them. */
export class LatestAccess {
  /** Nowhere before the first access. */
  address = NOWHERE;
  /** Nowhere for a forbidden access. */
  physical = NOWHERE;
  wasTranslated = false;

  note(address: number, physical: number, wasTranslated: boolean): void {
    this.address = address;
    this.physical = physical;
    this.wasTranslated = wasTranslated;
  }
}
