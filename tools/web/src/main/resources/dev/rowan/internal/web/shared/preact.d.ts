// The server sends Preact's own module as preact.js.
export * from 'preact';
