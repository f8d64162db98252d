/** Runs a case over a grid of values and over random samples. */
package fe2.campaign.sweep;
