// Talks to the server. An answer is a stream of JSON lines that ends in a result or a failure.

const UNREACHABLE = 'The server does not answer. Is `hyna serve` still running?';

/** Resolves to the texts of the library, and the pages of the course. */
export function fetchLibrary() {
  return Promise.all(['library', 'lessons'].map(async (route) => (await fetch(`api/v1/${route}`)).json()));
}

/** Resolves to `{result}`, `{failure}` or, once the signal has aborted, `{cancelled}`. */
export async function ask(operation, request, { signal, onLine } = {}) {
  try {
    const response = await fetch(`api/v1/${operation}`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify(request),
      signal,
    });
    let last;
    for await (const line of lines(response)) {
      last = JSON.parse(line);
      onLine?.(last);
    }
    return last?.result || last?.failure ? last : { failure: UNREACHABLE };
  } catch {
    return signal?.aborted ? { cancelled: true } : { failure: UNREACHABLE };
  }
}

async function* lines(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = '';
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    const pieces = (rest + chunk.value).split('\n');
    rest = pieces.pop();
    yield* pieces;
  }
}
