/** Estimates how far a result is from the one that a perfect mesh, perfect steps and a perfect RVE would give. */
package fe2.campaign.converge;
