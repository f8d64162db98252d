/** Reads measured records as agencies, loggers and spreadsheets write them. {@link fe2.input.series.SeriesReader} is the way in. */
package fe2.input.series;
