/** Option prices by Carr and Madan's fast Fourier transform. */
@NullMarked
package org.esscher.pricer.fft;

import org.jspecify.annotations.NullMarked;
