// Requests to the page's own server.

const PATIENCE_MILLIS = 12000;

/** What the server said instead of yes. Its status is 0 if it could not be reached. */
export class Refusal extends Error {
  /**
   * @param {number} status
   * @param {string} message
   */
  constructor(status, message) {
    super(message);
    this.status = status;
  }
}

/**
 * Fetches an address, or with a body posts to it. It throws a Refusal unless the answer is a success.
 * @param {string} address
 * @param {object} [body]
 */
export async function ask(address, body) {
  const request = body ? {method: 'POST', body: JSON.stringify(body)} : {};
  const response = await fetch(address, {...request, signal: AbortSignal.timeout(PATIENCE_MILLIS)}).catch(() => {
    throw new Refusal(0, '');
  });
  if (!response.ok) throw new Refusal(response.status, await response.text());
  return response;
}
