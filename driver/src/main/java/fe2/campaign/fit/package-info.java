/** Fits keys of a case to its measurements. */
package fe2.campaign.fit;
