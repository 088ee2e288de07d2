/** A released name for the task in {@link org.sbdc.core.tasks.Formation}. */
package org.sbdc.core.motion;
