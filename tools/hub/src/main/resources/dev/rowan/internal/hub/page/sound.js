// The page's alarm tones. Browsers allow sound only after a touch.

const AGAIN_MILLIS = 20000;

export const ALARM = [880, 660, 880, 660, 880];
export const TROUBLE = [440, 330];
export const NOTICE = [440];

const audio = new AudioContext();
let soundedAt = 0;

document.addEventListener('click', () => {
  audio.resume();
  navigator.wakeLock?.request().catch(() => {});
});

export const canSound = () => audio.state === 'running';

/**
 * Plays tones of these pitches, one after the other.
 * @param {number[]} hertz
 */
export function play(hertz) {
  hertz.forEach((pitch, index) => {
    const tone = new OscillatorNode(audio, {frequency: pitch, type: 'triangle'});
    tone.connect(audio.destination);
    tone.start(audio.currentTime + 0.3 * index);
    tone.stop(audio.currentTime + 0.3 * index + 0.22);
  });
}

/**
 * Sounds at once for news, and otherwise every 20 seconds.
 * @param {number[]} hertz
 * @param {boolean} isNews
 */
export function ring(hertz, isNews) {
  if (canSound() && (isNews || Date.now() - soundedAt > AGAIN_MILLIS)) {
    soundedAt = Date.now();
    play(hertz);
    navigator.vibrate?.(hertz.flatMap(() => [220, 80]));
  }
}
