/**
 * A store as people read it. Much RDF says one simple thing with several triples, and a {@link
 * dev.musubi.store.view.StoreView} shows the simple thing, by the vocabularies of a {@link
 * dev.musubi.rdf.Modelling}. The store itself stays as it was written.
 *
 * <p>Start at {@link dev.musubi.store.view.ViewBuilder}. {@link dev.musubi.store.view.Scaffolding}
 * finds the nodes that are no entities, {@link dev.musubi.store.view.SimpleEdges} reads through
 * them, and {@link dev.musubi.store.view.NameReader} gathers the names of what is left. {@link
 * dev.musubi.store.view.ValueNodes} and {@link dev.musubi.store.view.EventNodes} tell quantities
 * and events by their shape.
 *
 * <p>A view has the store's own ids, and holds only what differs: the rows of the relay indexes
 * that the rules change, the terms that they make, and indexes of the names. So data that needs no
 * rule costs next to nothing.
 */
@NullMarked
package dev.musubi.store.view;

import org.jspecify.annotations.NullMarked;
