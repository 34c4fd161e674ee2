export const PAGE_SIZE = 4096;

const ZEROS = new DataView(new ArrayBuffer(PAGE_SIZE));

/** Bytes that start as zeros. Only written pages take room, and copies share them until one writes. */
export class Pages {
  private readable: DataView[] = [];
  private writable: Array<DataView | null> = [];

  /** The page that holds the byte. It must not be written. */
  toRead(address: number): DataView {
    const page = Math.floor(address / PAGE_SIZE);
    return page < this.readable.length ? this.readable[page] : ZEROS;
  }

  toWrite(address: number): DataView {
    const page = Math.floor(address / PAGE_SIZE);
    return (page < this.writable.length && this.writable[page]) || this.own(page);
  }

  fill(address: number, size: number, byte: number): void {
    for (let at = address, end = address + size; at < end; ) {
      const offset = at % PAGE_SIZE;
      const length = Math.min(end - at, PAGE_SIZE - offset);
      if (byte !== 0 || this.toRead(at) !== ZEROS) new Uint8Array(this.toWrite(at).buffer, offset, length).fill(byte);
      at += length;
    }
  }

  copy(to: number, from: number, size: number): void {
    for (let done = 0; done < size; ) {
      const [source, target] = [(from + done) % PAGE_SIZE, (to + done) % PAGE_SIZE];
      const length = Math.min(size - done, PAGE_SIZE - source, PAGE_SIZE - target);
      const page = this.toRead(from + done);
      if (page === ZEROS) this.fill(to + done, length, 0);
      else new Uint8Array(this.toWrite(to + done).buffer).set(new Uint8Array(page.buffer, source, length), target);
      done += length;
    }
  }

  clone(): Pages {
    const copy = new Pages();
    copy.readable = this.readable.slice();
    this.writable = [];
    return copy;
  }

  private own(page: number): DataView {
    const { readable, writable } = this;
    while (readable.length <= page) readable.push(ZEROS);
    while (writable.length <= page) writable.push(null);
    readable[page] = new DataView(readable[page].buffer.slice(0));
    writable[page] = readable[page];
    return readable[page];
  }
}
