// Work in a link. Version 1 is `#v1=` and the JSON of `{name, text, policy}`, as UTF-8, deflated
// without a header, in URL-safe Base64. A browser never sends this part of a link to a server.
import { asWork } from './storage.js';

const MOST_BYTES = 1 << 20;

export async function linkTo(work) {
  const deflated = new Blob([JSON.stringify(work)]).stream().pipeThrough(new CompressionStream('deflate-raw'));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return `${location.origin}${location.pathname}#v1=${base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** Resolves to `{work}` or `{failure}`, or to `{}` where the fragment is no link of ours. */
export async function readLink(fragment) {
  const [, version, base64] = fragment.match(/^#v(\d+)=(.*)/) ?? [];
  if (!version) return {};
  if (version !== '1') return { failure: 'This link was made by a newer version of Hyna.' };
  const work = await inflate(base64).then((json) => asWork(JSON.parse(json))).catch(() => null);
  return work ? { work } : { failure: 'This link is damaged or too large. Perhaps only a part of it was copied.' };
}

async function inflate(base64) {
  const bytes = Uint8Array.from(atob(base64.replaceAll('-', '+').replaceAll('_', '/')), (char) => char.charCodeAt(0));
  let size = 0;
  const bounded = new TransformStream({
    transform(chunk, out) {
      size += chunk.length;
      if (size > MOST_BYTES) out.error(new RangeError('too large'));
      else out.enqueue(chunk);
    },
  });
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate-raw')).pipeThrough(bounded)).text();
}
