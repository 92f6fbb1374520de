// The server makes words.js from the keys under "page." in sentences.properties.
declare const words: Record<string, string>;
export default words;
