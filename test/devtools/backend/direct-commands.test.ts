import { expect, it, onTestFinished, vi } from 'vitest';
import { sendCommandMessage } from '../../../src/devtools/protocol/direct-commands';

const message = { storyId: 'story', instance: 'one', command: { type: 'hello' } };

function addFrame() {
  const frame = document.body.appendChild(document.createElement('iframe'));
  onTestFinished(() => frame.remove());
  return frame.contentWindow;
}

function addForeignFrame() {
  addFrame().dispatchEvent = () => {
    throw new DOMException('Blocked a frame of another origin', 'SecurityError');
  };
}

it('hands a command straight to the frame of its story, and sends it no second time', () => {
  const [channel, taken] = [{ emit: vi.fn() }, []];
  addForeignFrame();
  addFrame().addEventListener('recoil-stage/command/one', (event) => {
    event.preventDefault();
    taken.push(JSON.parse(event.detail));
  });
  sendCommandMessage(channel, message);
  expect([taken, channel.emit.mock.calls]).toEqual([[message], []]);
});

it('uses the channel when no frame takes the command', () => {
  const channel = { emit: vi.fn() };
  addForeignFrame();
  addFrame();
  sendCommandMessage(channel, message);
  expect(channel.emit.mock.calls).toEqual([['recoil-stage/command', JSON.stringify(message)]]);
});
