// As much of Node's streams as unpacking a file takes, on the browser's own.

/** Ink and its libraries import these, and use them only on a real terminal. */
export class Stream {}
export class PassThrough {}

export const Readable = {
  from: (chunks) =>
    new ReadableStream({
      async pull(controller) {
        const { done, value } = await chunks.next();
        if (done) controller.close();
        else controller.enqueue(value);
      },
    }),
};

export async function* pipeline(source, transform) {
  const reader = source.pipeThrough(transform).getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}
