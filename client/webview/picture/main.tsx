import { render } from 'preact';
import '../shared/base.css';
import { App } from './app';
import './palette.css';
import './view.css';

render(<App />, document.body.appendChild(document.createElement('div')));
