// What `webpack ./app.js` does, without installing the command line.
import webpack from 'webpack';

const output = { path: `${import.meta.dirname}/built-webpack`, filename: 'app.js' };
webpack({ mode: 'production', entry: './app.js', output, performance: false }, (error, stats) => {
  if (error || stats.hasErrors() || stats.hasWarnings()) throw error ?? new Error(String(stats));
});
