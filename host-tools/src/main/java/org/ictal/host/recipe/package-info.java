/** Recipes: the short text files that say how to make a model. docs/recipes.md lists every key. */
package org.ictal.host.recipe;
