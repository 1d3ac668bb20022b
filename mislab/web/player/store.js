// The frames that the browser holds. Of a long trace, the server sends a window at a time.

const MOST_FRAMES = 2000;
/** More is asked for when fewer stops than this are at hand. */
const RESERVE = { back: 3, ahead: 20 };
const RETRY_DELAY = 2500;

class FrameStore {
  /** The player sets `send`, which tells the server where it is. A saved page has none. */
  constructor(id) {
    this.id = id;
    this.frames = new Map();
  }

  add({ frames, map, options, notice }) {
    this.mapped ||= Boolean(map) || options.compact;
    this.failedAt = notice?.failed ? this.place?.step : undefined;
    for (const frame of frames) {
      this.frames.delete(frame.step);
      this.frames.set(frame.step, frame);
    }
    for (const step of [...this.frames.keys()].slice(0, -MOST_FRAMES)) {
      if (this.send) this.frames.delete(step);
    }
    this.isWaiting = false;
  }

  /** Whether the frames for the next few moves in both directions are here. */
  hasReserve(step, stride) {
    return [RESERVE.back, RESERVE.ahead].every((moves, direction) => {
      let frame = this.frames.get(step);
      for (let move = 0; frame && move < moves; move++) {
        frame = this.frames.get(frame.stops[stride][direction]);
      }
      return frame;
    });
  }

  /** Note where the player is. The server hears of it if frames are lacking. */
  visit(step, stride) {
    this.place = { id: this.id, step, stride, urgent: !this.frames.has(step), mapped: this.mapped };
    if (!this.send || this.isWaiting) return;
    this.close();
    if (step === this.failedAt) return;
    if (!this.hasReserve(step, stride) || !this.mapped) this.request();
  }

  request() {
    this.send({ ...this.place, sent: Date.now() });
    this.isWaiting = true;
    this.timer = setTimeout(() => this.request(), RETRY_DELAY);
  }

  close() {
    clearTimeout(this.timer);
  }
}
