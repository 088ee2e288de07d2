/** All that a law in one Java file needs. The manual's page docs/laws.md teaches it. */
package org.sbdc.law;
